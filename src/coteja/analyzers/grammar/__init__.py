"""The one grammar that takes a name apart; `parsing.py` is the way in."""
