"""The data book: what it holds, whether it may be released, and how it is built and checked."""
