"""A small authority file, and a messy column to reconcile against it."""

from pathlib import Path

AUTHORITIES = Path(__file__).with_name("authorities.csv")
RELATIONS = Path(__file__).with_name("relations.csv")
NAMES = Path(__file__).with_name("names.csv")
