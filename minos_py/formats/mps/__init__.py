"""The one reader of MPS and QPS files: lines become records, and records a Problem."""
