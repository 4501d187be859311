namespace PolySorb.Engine.Catalog;

/// <summary>A step needs the table of an earlier one, so the rest of its input can only be checked during the run.</summary>
internal sealed class NotYetComputedException : Exception;
