"""Expression tapes: how they are simplified, evaluated and differentiated."""
