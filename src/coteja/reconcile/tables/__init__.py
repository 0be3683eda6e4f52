"""Match the rows of a table, and measure that against rows already linked."""
