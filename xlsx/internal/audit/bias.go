package audit

var uncorrectedBias = Rule{ID: "uncorrected-bias"}

func checkBias(*checker, *account) {}
