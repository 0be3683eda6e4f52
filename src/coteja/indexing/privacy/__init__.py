"""What a record keeps from the public, and the record without it."""
