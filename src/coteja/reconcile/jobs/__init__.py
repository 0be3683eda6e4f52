"""Long work that the pages start: each job has a folder and a process of its own."""
