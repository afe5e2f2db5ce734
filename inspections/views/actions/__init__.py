"""What is done to one record. Importing a module registers its actions."""
