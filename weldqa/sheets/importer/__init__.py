"""From mapped rows to stored records: matching, the three-way merge, the review and the commit."""
