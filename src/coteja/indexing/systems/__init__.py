"""AtoM, Koha and ArchivesSpace: which records they hold, and in what state."""
