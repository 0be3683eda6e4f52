"""Walk the file: from A to Z, and along a record's relations."""
