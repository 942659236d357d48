"""Pages that show a thing together with its verdict, and so need several apps."""
