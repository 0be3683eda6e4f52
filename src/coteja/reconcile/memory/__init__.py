"""What cataloguers have decided of names, and how it holds behind every door."""
