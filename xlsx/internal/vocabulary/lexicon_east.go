package vocabulary

import "strings"

// Russian is written as plain spells it.
var russian = lexicon{
	{uncertainty, "neopredel* neopr"},
	{mistake, "pogreshn* pogr oshibk*"},
	{standard, "standartn* stand"},
	{scatter, "sko srednee_kvadrat* srednekvadrat* standartnoe_otklon*"},
	{combined, "summarn* kombinirov* obschaja polnaja"},
	{expanded, "rasshirenn*"},
	{coverage, "ohvata stxjudent*"},
	{freedom, "svobody"},
	{effective, "effektivn*"},
	{contribution, "vklad*"},
	{share, "dolja procent*"},
	{sensitivity, "chuvstvitelxn* vlijanija"},
	{coefficient, "koeff*"},
	{otherCoefficient, "korreljac* rasshirenija"},
	{divisor, "delitelx"},
	{distribution, "raspredelen*"},
	{evaluation, "tip"},
	{source, "istochnik* sostavljajusch*"},
	{quantity, "velichin*"},
	{description, "naimenovanie opisanie nazvanie"},
	{symbol, "oboznachen*"},
	{estimate, "ocenka srednee"},
	{value, "znachenie"},
	{limit, "granic* predel* poluinterval* polushirin*"},
	{unit, "edinic* ed_izm*"},
	{remark, "primechan*"},
	{variance, "dispersi*"},
	{sum, "summa itogo"},
	{relative, "otnositelxn*"},
	{result, "rezulxtat"},
	{budgetWord, "bjudzhet*"},
	{infinite, "beskonechn*"},
	{confidence, "doveritelxn*"},
	{certificate, "sertifikat* svidetelxstv*"},
	{drift, "drejf* nestabilxn*"},
	{resolution, "razreshen* diskretn* cena_delenija"},
	{repeatability, "povtorjaem* shodimost*"},
}

var czech = lexicon{
	{uncertainty, "nejistot* neistot*"},
	{mistake, "chyba chyby"},
	{standard, "standardn*"},
	{scatter, "smerodatn*"},
	{combined, "kombinovan* celkov*"},
	{expanded, "rozsirena rozsirene rozsirenou"},
	{coverage, "rozsireni pokryti"},
	{freedom, "volnosti"},
	{effective, "efektivn*"},
	{contribution, "prispev*"},
	{share, "podil"},
	{sensitivity, "citlivost*"},
	{divisor, "delitel"},
	{distribution, "rozdeleni rozlozeni"},
	{source, "zdroj* slozk*"},
	{quantity, "velicin*"},
	{description, "popis nazev"},
	{symbol, "znacka oznaceni"},
	{estimate, "odhad prumer"},
	{value, "hodnota"},
	{limit, "mez meze mezni polosir*"},
	{unit, "jednotk*"},
	{remark, "poznamk*"},
	{variance, "rozptyl"},
	{sum, "soucet celkem"},
	{relative, "relativni"},
	{result, "vysledek"},
	{budgetWord, "bilance rozpocet"},
	{certificate, "kalibracni_list* kalibracniho_list*"},
	{resolution, "rozliseni rozlisitelnost"},
	{repeatability, "opakovatelnost*"},
}

var turkish = lexicon{
	{uncertainty, "belirsizli*"},
	{mistake, "hata hatasi"},
	{standard, "standart"},
	{scatter, "standart_sapma*"},
	{combined, "birlesik bilesik birlestirilmis"},
	{expanded, "genisletilmis"},
	{coverage, "kapsam* genisletme"},
	{freedom, "serbestlik"},
	{effective, "etkin"},
	{contribution, "katki*"},
	{share, "yuzde*"},
	{sensitivity, "duyarlilik hassasiyet_katsay*"},
	{coefficient, "katsayi*"},
	{factor, "faktoru carpan*"},
	{divisor, "bolen*"},
	{distribution, "dagilim*"},
	{source, "kaynak* kaynagi bilesen*"},
	{quantity, "buyukluk*"},
	{description, "tanim*"},
	{symbol, "sembol*"},
	{estimate, "tahmin* ortalama"},
	{value, "deger degeri"},
	{limit, "sinir* yari_aralik* yari_genislik*"},
	{unit, "birim birimi"},
	{remark, "aciklama*"},
	{variance, "varyans*"},
	{sum, "toplam toplami"},
	{relative, "bagil"},
	{result, "sonuc sonucu"},
	{budgetWord, "butce*"},
	{certificate, "sertifika*"},
	{drift, "kayma*"},
	{resolution, "cozunurlu*"},
	{repeatability, "tekrarlanabilir*"},
}

// ideographs holds Chinese, in both its scripts, and Japanese. They have no blanks, so a word counts wherever it stands.
var ideographs = lexicon{
	{uncertainty, "不确定度 不確定度 不確かさ 不確さ"},
	{mistake, "误差 誤差"},
	{standard, "标准 標準"},
	{scatter, "标准差 標準差 标准偏差 標準偏差"},
	{combined, "合成 組合"},
	{coverage, "包含因子 涵蓋因子 包含係数 扩展因子"},
	{expanded, "扩展 擴展 擴充 拡張"},
	{freedom, "自由度"},
	{effective, "有效 有効"},
	{contribution, "贡献 貢獻 寄与"},
	{share, "占比 寄与率"},
	{sensitivity, "灵敏 靈敏 感度"},
	{coefficient, "系数 係數 係数"},
	{otherCoefficient, "相关 相関 膨胀 膨張"},
	{divisor, "除数 除數"},
	{distribution, "分布 分佈"},
	{evaluation, "类型 類型 类别 タイプ 评定"},
	{source, "来源 來源 要因"},
	{quantity, "输入量 輸入量 入力量"},
	{description, "名称 名稱"},
	{symbol, "符号 符號 記号"},
	{estimate, "估计值 估計值 推定値 平均"},
	{value, "值 値"},
	{limit, "半宽 半寬 半幅 限界"},
	{unit, "单位 單位 単位"},
	{remark, "备注 備註 備考"},
	{variance, "方差 分散"},
	{sum, "合计 合計"},
	{relative, "相对 相對 相対"},
	{result, "结果 結果"},
	{certificate, "证书 證書 証明書"},
	{drift, "漂移 ドリフト 経年"},
	{resolution, "分辨 解析度 分解能"},
	{repeatability, "重复性 重複性 繰返し 繰り返し"},
}

func hasIdeographs(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r >= 0x3040 && r <= 0x9fff })
}

// addIdeographs reads the Chinese and Japanese words of a text. Two signs count as one word.
func (m *meaning) addIdeographs(text string) {
	text = strings.Join(strings.Fields(text), "")
	m.words += len([]rune(text)) / 2
	for _, entry := range ideographs {
		for word := range strings.FieldsSeq(entry.words) {
			if strings.Contains(text, word) {
				m.add(&stem{means: entry.means})
			}
		}
	}
}
