"""Give a cataloguing system what has changed here since its last export."""
