"""What is done with this app's records. Pages, the API and commands all call these."""
