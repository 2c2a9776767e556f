"""The controls beside a picture: upload, partition, choices and downloads."""
