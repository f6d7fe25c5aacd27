"""The three kinds of basis file: BASIS, PUNCH and DUMP."""
