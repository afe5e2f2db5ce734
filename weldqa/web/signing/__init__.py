"""The pages and endpoints of sign-offs."""
