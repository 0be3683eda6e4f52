"""What makes a record findable: its entry, its keys, the word counts, and the indexer."""
