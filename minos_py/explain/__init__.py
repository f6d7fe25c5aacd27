"""Why a solve ended as it did, by row and column name."""
