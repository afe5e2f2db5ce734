"""Which kind of record a sheet holds, which column is which, and which rows are records."""
