"""Words: the installation's language, names and lists in prose, spellings and encodings."""
