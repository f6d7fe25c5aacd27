"""Newton steps on the sparse KKT system, for problems with second derivatives."""
