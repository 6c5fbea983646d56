// The fused steps of AcgSteps.java.

FUNCTION double extrapolate(double now, double before, double momentum) {
  return now + momentum * (now - before);
}

KERNEL void acgForward(int n, double momentum, double lipschitz, IN(x), IN(gradient), IN(previous),
                       IN(previousGradient), IN(metric), OUT(trial), SEPARABLE) {
  double step = 1 / lipschitz;
  SIMD FOR_EACH(i, n) {
    double y = extrapolate(V(x)[i], V(previous)[i], momentum);
    double g = extrapolate(V(gradient)[i], V(previousGradient)[i], momentum);
    V(trial)[i] = SEPARABLE_PROX(y - step * g / V(metric)[i], lipschitz * V(metric)[i], i);
  }
}

KERNEL void acgMeasure(int n, double momentum, double lipschitz, IN(x), IN(gradient), IN(previous),
                       IN(previousGradient), IN(metric), IN(trial), IN(trialGradient), IN(weight),
                       IN(centre), OUT(subgradient), GLOBAL double* partial) {
  SHARED double shared[REDUCTION_SPACE(6)];
  double curvature = 0, length = 0, alignment = 0, residualSquared = 0, movedSquared = 0;
  Wide peak = 0;
  SIMD FOR_EACH(i, n) {
    double next = V(trial)[i];
    double d = next - extrapolate(V(x)[i], V(previous)[i], momentum);
    double g = extrapolate(V(gradient)[i], V(previousGradient)[i], momentum);
    double scaled = V(metric)[i] * d;
    double found = -g - lipschitz * scaled;
    double residual = V(trialGradient)[i] + found;
    double moved = next - V(centre)[i];
    curvature += (V(trialGradient)[i] - g) * d;
    length += scaled * d;
    alignment += scaled * (next - V(x)[i]);
    residualSquared += residual * residual;
    movedSquared += moved * moved;
    peak = raisePeak(peak, residual * V(weight)[i]);
    V(subgradient)[i] = found;
  }
  double values[6] = {curvature, length, alignment, residualSquared, movedSquared, FROM_BITS(peak)};
  publish(values, 6, 5, shared, partial);
}
