"""Maps Smithy models and C# classes to csast trees."""
