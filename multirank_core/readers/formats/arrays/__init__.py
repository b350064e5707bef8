"""Matrices and other objects that numpy, scipy, MATLAB and R save."""
