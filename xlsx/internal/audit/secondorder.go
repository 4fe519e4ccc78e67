package audit

var secondOrder = Rule{ID: "second-order"}

func checkSecondOrder(*checker, *account) {}
