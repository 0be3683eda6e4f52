"""The names of one spreadsheet or catalogue, and the work of settling and creating them."""
