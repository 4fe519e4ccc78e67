package audit

import "gumsheet/xlsx/lang"

// Rule is a kind of mistake.
type Rule struct {
	ID                 string
	Title, Explanation lang.Text
}

// Rules returns every rule, in the order in which figures flow through a budget.
func Rules() []Rule {
	return []Rule{
		staleValue, formulaError, notRecalculated, typedOver, inconsistentFormula, textNumber,
		distribution, divisor, contribution, sensitivity, unitRule,
		omittedInput, doubleCount, combination, correlation, secondOrder,
		degreesOfFreedom, coverageFactor, expanded, rounding,
		carryOver, referenceStandard, uncorrectedBias, monteCarlo, shares, blankBudget,
	}
}

// workbookChecks look at every cell that a result rests on.
var workbookChecks = []func(*checker){checkStale, checkCircles, checkTextNumbers, checkNotRecalculated, findPatterns, findBrokenSeals}

// budgetChecks run in order. Those before recompute may mend the inputs; those
// after it have the result, and those before describe may change it.
var budgetChecks = []func(*checker, *account){
	markDeviations,
	checkSteps,
	checkDistributions,
	checkErrors,
	checkDivisors,
	checkCarryOver,
	checkUnits,
	checkStandards,
	checkListedWidths,
	checkKragten,
	checkSensitivities,
	checkSiblingRows,
	checkOmitted,
	checkDoubleCount,
	checkCorrelations,
	checkSharedSources,
	checkCombination,
	mendSealed,
	recompute,
	checkSecondOrder,
	checkDOF,
	unlessBiased(checkCoverage),
	unlessBiased(checkExpanded),
	checkBias,
	checkWorstCase,
	checkRounding,
	describe,
	checkShares,
	addOverLength,
	unlessBiased(checkMonteCarlo),
}

// closingChecks compare budgets with each other, and need the other findings.
var closingChecks = []func(*checker){joinLengths, checkSeals, checkSiblingResults, stateDecision, checkExplained}
