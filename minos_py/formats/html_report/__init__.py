"""The page of --report: one file that needs no network, for someone who did not run the solve."""
