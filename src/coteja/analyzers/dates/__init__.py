"""Dates, as archives, libraries and spreadsheets write them."""
