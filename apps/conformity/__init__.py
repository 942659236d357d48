"""Wall verdicts, what the parties share, and the pages that need several apps."""
