package audit

import (
	"cmp"
	"math"
	"slices"

	"gumsheet/budget"
	"gumsheet/budget/montecarlo"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var monteCarlo = Rule{
	ID:    "monte-carlo",
	Title: lang.Text{EN: "Monte Carlo does not confirm the interval", DE: "Monte Carlo bestätigt das Intervall nicht"},
	Explanation: lang.Text{
		EN: "The inputs are drawn from their distributions and put through the model, or through the sensitivity coefficients where there is none. The interval y ± U is confirmed if both its ends lie within half the second digit of u of the simulated ones (JCGM 101, clause 8). That is a strict test, and failing it is a note. It is a warning where the shape of the distributions or a curved model makes U more than 5 % too small.",
		DE: "Die Eingangsgrößen werden aus ihren Verteilungen gezogen und durch das Modell gerechnet, ohne Modell durch die Sensitivitätskoeffizienten. Das Intervall y ± U ist bestätigt, wenn beide Enden höchstens eine halbe zweite Stelle von u von den simulierten abweichen (JCGM 101, Abschnitt 8). Die Prüfung ist streng; wird sie verfehlt, ist das ein Hinweis. Eine Warnung ist es, wenn die Form der Verteilungen oder ein gekrümmtes Modell U um mehr als 5 % zu klein macht.",
	},
}

var (
	notConfirmed = lang.Text{
		EN: "For {0} % Monte Carlo gives the interval from {1} to {2} about the result, and the budget ±{3}. They differ by more than the {4} that JCGM 101 allows.",
		DE: "Für {0} % ergibt Monte Carlo das Intervall von {1} bis {2} um das Ergebnis, das Budget ±{3}. Das weicht um mehr als die {4} ab, die JCGM 101 zulässt.",
	}
	coversTooLittle = lang.Text{
		EN: "U = {0} is too small for the shape of the result's distribution: to cover {1} %, Monte Carlo needs about ±{2}.",
		DE: "U = {0} ist für die Form der Ergebnisverteilung zu klein: Für {1} % Überdeckung braucht Monte Carlo etwa ±{2}.",
	}
	trialsFailed = lang.Text{
		EN: "The model has no result in {0} of {1} Monte Carlo trials: an input's distribution reaches where it is not defined.",
		DE: "Das Modell hat in {0} von {1} Monte-Carlo-Versuchen kein Ergebnis: Die Verteilung einer Eingangsgröße reicht in einen Bereich, in dem es nicht definiert ist.",
	}
	noVariance = lang.Text{
		EN: "An input has two degrees of freedom or fewer. Its t distribution has no variance, so Monte Carlo gives intervals but no u.",
		DE: "Eine Eingangsgröße hat höchstens zwei Freiheitsgrade. Ihre t-Verteilung hat keine Varianz; Monte Carlo liefert deshalb Intervalle, aber kein u.",
	}
	fewerTrials = lang.Text{
		EN: "The workbook has so many inputs that Monte Carlo ran {0} trials for each budget, not {1}. The option --trials sets the number.",
		DE: "Die Arbeitsmappe hat so viele Eingangsgrößen, dass Monte Carlo je Budget {0} statt {1} Versuche gerechnet hat. Die Option --trials legt die Zahl fest.",
	}
	notStable    = lang.Text{EN: "Monte Carlo reached its limit of trials before its figures were stable.", DE: "Monte Carlo hat die Höchstzahl an Versuchen erreicht, bevor seine Werte stabil waren."}
	notSimulated = lang.Text{EN: "Monte Carlo was not run: {0}.", DE: "Monte Carlo wurde nicht gerechnet: {0}."}
	notASum      = lang.Text{EN: "u is not just a root of a sum of squares", DE: "u ist nicht allein die Wurzel aus einer Quadratsumme"}
)

// shortfall is how much too small U may be before Monte Carlo's verdict is a warning.
const shortfall = 0.05

const (
	// allDraws is the random numbers of one workbook, a few seconds' worth: 10⁶ trials for 200 budgets of 15 inputs.
	allDraws int64 = 3e9
	// leastTrials still gives the ends of a 95 % interval to a hundredth of u.
	leastTrials = 100_000
)

func (c *checker) trialsEach() int {
	var inputs int64
	for _, a := range c.accounts {
		if a.isSimulated() {
			inputs += int64(len(a.inputs))
		}
	}
	if !c.opts.CutTrials || c.opts.Adaptive {
		return c.opts.Trials
	}
	return int(min(int64(c.opts.Trials), max(1, allDraws/max(1, inputs)/leastTrials)*leastTrials))
}

func (a *account) isSimulated() bool { return a.final() || a.Expanded.Cell.Valid() }

func checkMonteCarlo(c *checker, a *account) {
	if c.opts.Trials == 0 && !c.opts.Adaptive || !a.isSimulated() {
		return
	}
	b, ok := a.simulated()
	if !ok {
		a.remark(notSimulated.With(notASum))
		return
	}
	options := montecarlo.Options{Trials: c.trials, Adaptive: c.opts.Adaptive, Seed: c.opts.Seed, Probability: b.Coverage.Probability}
	r, err := montecarlo.Run(c.ctx, withReadingsAsT(b), options)
	if err != nil {
		a.remark(notSimulated.With(lang.Explain(err)))
		return
	}
	if math.IsNaN(r.Standard) {
		a.remark(noVariance)
	}
	if c.trials < c.opts.Trials {
		a.remark(fewerTrials.With(lang.Int(c.trials), lang.Int(c.opts.Trials)))
	}
	if r.Unstable {
		a.remark(notStable)
	}
	a.out.MonteCarlo = a.reportOf(r)
	if !r.Validated {
		c.judgeInterval(a, r, b, options)
	}
}

// simulated is the budget to draw from, with the k that its rule gives at the probability of the simulation.
func (a *account) simulated() (budget.Budget, bool) {
	b, _ := a.withModel()
	if b.Order = budget.FirstOrder; a.result.Order == budget.SecondOrder {
		b.Order = budget.SecondOrder
	}
	rest := a.extra - a.accounted
	noise := 1e-9 * a.result.Combined * a.result.Combined
	if rest > noise {
		b.Inputs = append(slices.Clip(b.Inputs), budget.Input{Distribution: budget.Distribution{Width: math.Sqrt(rest)}, Sensitivity: 1})
		b.Model = nil // what the sheet adds may be the model's curvature
	}
	rule := a.result.Coverage
	p := cmp.Or(rule.Probability, 0.95)
	if p == budget.TwoSigma {
		dof := math.Inf(1)
		if rule.Rule == budget.ByT {
			dof = a.result.DOF
		}
		p, rule.K = 0.95, rule.K*tFactor(0.95, dof)/tFactor(p, dof)
	}
	b.Coverage = budget.Coverage{Rule: budget.Stated, K: rule.K, Probability: p}
	return b, a.product == nil && !a.linear && a.added == 0 && rest >= -noise
}

// withReadingsAsT draws a normal input of finite degrees of freedom from t (JCGM 101, 6.4.9).
func withReadingsAsT(b budget.Budget) budget.Budget {
	return reshaped(b, budget.Normal, budget.StudentT)
}

func reshaped(b budget.Budget, from, to budget.Shape) budget.Budget {
	b.Inputs = slices.Clone(b.Inputs)
	for i, in := range b.Inputs {
		if in.Distribution.Shape == from && in.DOF > 0 && !math.IsInf(in.DOF, 1) {
			b.Inputs[i].Distribution.Shape = to
		}
	}
	return b
}

// reportOf moves the distribution to the sheet's result, which Σc·x need not be.
// It lies about 0 where the sheet has none in the unit of u.
func (a *account) reportOf(r montecarlo.Result) *report.MonteCarlo {
	shift := -(r.GUM[0] + r.GUM[1]) / 2
	if !math.IsNaN(a.out.Value) && (a.binding == nil || !a.binding.Rescaled) {
		shift += a.out.Value
	}
	moved := func(ends [2]float64) [2]float64 { return [2]float64{ends[0] + shift, ends[1] + shift} }
	out := &report.MonteCarlo{
		Trials: r.Trials, Probability: r.Probability, Mean: r.Mean + shift, Standard: r.Standard,
		Symmetric: moved(r.Symmetric), Shortest: moved(r.Shortest), GUM: moved(r.GUM),
		Tolerance: r.Tolerance, Validated: r.Validated, Density: r.Histogram.Density,
	}
	for _, edge := range r.Histogram.Edges {
		out.Edges = append(out.Edges, edge+shift)
	}
	return out
}

func (c *checker) judgeInterval(a *account, r montecarlo.Result, b budget.Budget, options montecarlo.Options) {
	centre, half := (r.GUM[0]+r.GUM[1])/2, (r.GUM[1]-r.GUM[0])/2
	percent, expanded := figure(100*r.Probability), a.result.Expanded
	f := finding{
		rule: &monteCarlo, cell: cmp.Or(a.Expanded.Cell, a.Anchor()), message: notConfirmed, severity: report.Note, effect: unknownEffect(a),
		args: []lang.Text{percent, figure(r.Symmetric[0] - centre), figure(r.Symmetric[1] - centre), figure(half), figure(r.Tolerance)},
	}
	// The quantile's standard error is about 1/√trials of itself.
	tooSmall := func(r montecarlo.Result) bool {
		return expanded < r.Covering(centre)*(1-shortfall-4/math.Sqrt(float64(r.Trials)))
	}
	if r.Failed > 0 {
		f.message, f.args = trialsFailed, []lang.Text{lang.Int(r.Failed), lang.Int(r.Trials)}
		if r.Failed*100 > r.Trials {
			f.severity = report.Warning
		}
	} else if tooSmall(r) {
		// Few readings widen the interval too, but that is for k to cover, and no matter of shape.
		if plain, err := montecarlo.Run(c.ctx, reshaped(b, budget.StudentT, budget.Normal), options); err == nil && tooSmall(plain) {
			needed := r.Covering(centre)
			f.message, f.severity, f.args = coversTooLittle, report.Warning, []lang.Text{figure(expanded), percent, lang.Number(needed, 2)}
			f.effect = a.effectOnK(expanded, needed)
		}
	}
	explained := a.explained
	c.raise(f)
	a.explained = explained
}
