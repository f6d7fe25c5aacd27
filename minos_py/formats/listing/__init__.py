"""The PRINT listing and the summary."""
