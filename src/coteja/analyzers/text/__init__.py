"""Letters and words: mending, folding, sounds, numerals and punctuation."""
