"""The kinds of entity that an authority file names."""

from typing import Literal, get_args

EntityType = Literal["person", "family", "corporate", "place", "subject"]
ENTITY_TYPES: tuple[EntityType, ...] = get_args(EntityType)
AGENTS: tuple[EntityType, ...] = ("person", "family", "corporate")  # those that ISAAR(CPF) covers
