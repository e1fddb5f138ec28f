"""What glossy surfaces mirror: reflection probes, and planar reflections."""
