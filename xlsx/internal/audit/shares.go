package audit

var shares = Rule{ID: "shares"}

func checkShares(*checker, *account) {}
