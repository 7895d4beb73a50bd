"""Surveys as they are delivered: reading point clouds and meshes, and measuring faces from their own points."""
