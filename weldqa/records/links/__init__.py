"""Citations, and what each resolved to.

A citation is typed as a name, and `CitationLink` records which record that was. When that record is renamed, the link
says who cites it. Their columns then show its present name, and keep what was typed in `Record.as_typed` and in the
ledger. So a name that is read from a column always means the record that bears it today.
"""
