"""The pages of an import: upload, review and result."""
