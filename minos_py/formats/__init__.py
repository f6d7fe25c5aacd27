"""A folder or a module for each file format."""
