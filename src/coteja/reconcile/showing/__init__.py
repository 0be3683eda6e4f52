"""What the commands, pages and reports share to show records to people."""
