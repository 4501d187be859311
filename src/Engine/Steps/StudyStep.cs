using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>A step that works on the study's own machinery, and not only with a model: the fit, and the check of derivatives.</summary>
internal abstract class StudyStep : StepPart
{
    public sealed override Func<StepResult> Plan(StepContext context) => Plan((StepScope)context);

    protected abstract Func<StepResult> Plan(StepScope step);
}
