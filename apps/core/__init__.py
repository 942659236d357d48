"""The page frame, form fields, tables, charts, documents and jobs that every app shares."""
