"""The one measure of the KKT errors, and the evidence for each verdict."""
