"""The vocabulary of pictures and steps, as plain data. The stage pages, the lesson and a fault's pictures speak it."""
