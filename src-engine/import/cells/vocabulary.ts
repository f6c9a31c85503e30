/**
 * What headers call each kind of column, in the main market languages. Case, accents, spaces and punctuation
 * do not matter. A language is added here and nowhere else.
 */
export const HEADER_WORDS = {
  date: `date, dates, dt, datetime, date time, timestamp, time period, period, observation date, as of, as of date,
    trade date, trading date, trading day, trade dt, trad dt, business date, effective date, value date, price date, quote date,
    data date, exchange date, nav date, ref date, dly cal dt, caldt, dtyyyymmdd, unix, epoch, open time, gmt time, local time,
    datum, handelstag, stichtag, data, fecha, periodo, periode, dato, päivämäärä, tarih, tanggal, ngày, дата, วันที่, 日期, 交易日期,
    交易日, 資料日期, 净值日期, 日付, データ日付, 年月日, 基準日, 날짜, 일자, 기준일`,
  time: `time, zeit, uhrzeit, heure, hora, ora, czas, saat, время, 時間, 时间, 時刻, 시간, quote time, quote readtime, quote datetime`,
  year: 'year, yr, yyyy, jahr, année, año, anno, rok, год, 年, 年份, 년',
  month: 'month, mm, monat, mois, mes, mese, miesiąc, месяц, 月, 月份, 월',
  day: 'day, dd, tag, jour, día, giorno, dzień, день, 日, 일',
  symbol: `symbol, symbols, sym, ticker, tickers, tic, ts code, tckr symb, code, stock code, stock id, security, secid, instrument, ric, isin,
    wkn, scheme code, cusip, sedol, permno, asset, stock, pair, currency pair, ccy pair, series id, series code, index name, símbolo, symbole, simbolo,
    código, codneg, тикер, 代码, 代號, 代碼, 股票代码, 股票代號, 证券代码, 證券代號, コード, 銘柄コード, 종목코드`,
  adjusted: `adj close, adjusted close, adjusted, adj, close adj, close adjusted, adj price, adjusted price, adj closing price,
    adjusted closing price, adj last, adjustment close, bereinigter schlusskurs, cierre ajustado, fechamento ajustado, clôture ajustée, cours ajusté,
    chiusura aggiustata, 调整后收盘价, 复权收盘价, 調整後收盤價, 還原收盤價, 經調整收市價, 調整後終値, 調整後株価, 수정종가, 수정주가`,
  close: `close, closing, close price, closing price, close last, closing value, close value, closing level, px last, official close,
    prc, dly prc, cls pric, prccd, schluss, schlusskurs, schlusspreis, clôture, cours de clôture, clot, fermeture, cierre,
    precio de cierre, fechamento, fecho, chiusura, slot, slotkoers, zamknięcie, kurs zamknięcia, stängningskurs, slutkurs, sluttkurs,
    lukkekurs, päätöskurssi, kapanış, penutupan, đóng cửa, закрытие, цена закрытия, ราคาปิด, 收盘, 收盘价, 收盘指数, 收盤, 收盤價, 收盤指數, 收市, 收市價,
    終値, 종가`,
  last: `last, last price, last trade, last sale, ltp, last pric, trdprc 1, último, ultimo precio, dernier, letzter, zuletzt, laatste, ostatnio,
    senaste, şimdi, terakhir, lần cuối, 最新价, 現在値, 현재가`,
  settlement:
    'settle, settlement, settle price, settlement price, px settle, legal close price, 结算价, 結算價, 清算値',
  price: `price, value, obs value, rate, exchange rate, fx rate, level, index level, index value, nav, nav per share, net asset value, mid, mid price,
    px mid, fixing, yield, kurs, preis, wert, cours, prix, valeur, taux, precio, valor, preço, cotação, prezzo, valore, koers, cena, fiyat,
    harga, цена, курс, значение, curs, 价格, 價格, 单位净值, 淨值, 汇率, 匯率, 価格, 基準価額, 가격`,
  open: `open, opening, open price, opening price, px open, opn pric, first, eröffnung, eröffnungskurs, eröffn, erster, ouverture, ouv, apertura,
    abertura, otwarcie, açılış, pembukaan, открытие, откр, 开盘, 开盘价, 開盤, 開盤價, 開盤指數, 開市, 始値, 시가`,
  high: `high, high price, px high, hgh pric, max, maximum, hoch, tageshoch, höchstkurs, haut, plus haut, máximo, máxima, massimo, hoog,
    najwyższy, yüksek, tertinggi, максимум, макс, 最高, 最高价, 最高價, 最高指數, 高値, 고가`,
  low: `low, low price, px low, lw pric, min, minimum, tief, tagestief, tiefstkurs, bas, plus bas, mínimo, mínima, laag, najniższy, düşük,
    terendah, минимум, мин, 最低, 最低价, 最低價, 最低指數, 安値, 저가`,
  volume: `volume, vol, px volume, trade volume, total volume, volm, volu, volumen, volumi, stücke, gehandelte kontrakte, wolumen, hacim, объём, 成交量,
    成交股數, 出来高, 売買高, 거래량`,
  other: `change, chg, net, var, variation, variación, variação, veränderung, zmiana, return, returns, dividend, dividends,
    dividend amount, stock splits, split, split coefficient, capital gains, turnover, umsatz, amount, market cap, open interest, open int,
    shares outstanding, net assets, total net assets, oi, size, qty, quantity, tickvol, trades, flags, unit mult, decimals, 涨跌, 涨跌幅, 涨跌额, 成交额, 漲跌, 漲跌價差, 成交金額, 成交筆數, 前日比, 등락률, 대비`,
  bid: `bid, bid price, best bid, px bid, bid px, bid eod, closing bid, geld, geldkurs, geldpreis, achat, compra, denaro, bied, 买价, 买入价, 买一价,
    買價, 買進, 最後最佳買價, 買気配, 買気配値, 매수호가`,
  ask: `ask, ask price, best ask, px ask, ask px, ask eod, closing ask, offer, best offer, offer price, brief, briefkurs, briefpreis, vente, venta,
    venda, lettera, laat, 卖价, 卖出价, 卖一价, 賣價, 賣出, 最後最佳賣價, 売気配, 売気配値, 매도호가`,
  strike: `strike, strikes, strike price, strike pr, strike px, exercise price, k, basispreis, ausübungspreis, prix d'exercice,
    precio de ejercicio, preço de exercício, uitoefenprijs, страйк, 行权价, 执行价, 履約價, 行使價, 権利行使価格, 행사가, 행사가격`,
  expiry: `expiry, expiry date, expiry dt, expiration, expiration date, expire date, expires, exp, exp date, exdate, maturity,
    expir date, last trade date or contract month, maturity date, verfall, verfallstag, fälligkeit, échéance, vencimiento, vencimento, scadenza, 到期日, 契約到期日, 満期日, 만기일`,
  right: `type, option type, opt type, option typ, right, call put, put call, cp, pc, cp flag, option right, contract type, typ, tipo,
    買賣權, 类型, 期权类型`,
  underlying:
    'underlying, underlying symbol, underlying ticker, act symbol, root, root symbol, basiswert, sous-jacent, 标的',
  spot: `underlying price, underlying last, underlying close, underlying value, active underlying price, spot, spot price, stock price,
    und price, stk px, 标的价格`,
}

/** Words that make a header such as "Prev Close" or "Close time" something other than a price. */
export const DERIVED_WORDS = `prev, previous, pre, prior, change, chg, pct, percent, %, return, returns, diff, log,
  ratio, time, date, size, qty, quantity`

/** Headers of descriptive text columns. Unlike a symbol, their value may change for one instrument. */
export const NAMING_WORDS = `name, company, company name, security name, stock name, fund, fund name, index, contract,
  commodity, product, currency, ccy, currency code, währung, devise, moneda, moeda, valuta, nom, nombre, nome, 名称, 名稱,
  证券名称, 證券名稱, 币种, 幣別, 銘柄名, 通貨, 종목명`

/** Headers of the number of units that a rate is for, such as 100 for the yen. */
export const PER_UNITS_WORDS = 'nominal, номинал, units, unit, množství, einheit'

export const CALL_WORDS = 'call, calls, c, ce, 買權, 认购, 看涨, コール, 콜'
export const PUT_WORDS = 'put, puts, p, pe, 賣權, 认沽, 看跌, プット, 풋'

/** The units of a tenor, as in "3 Mo" or "Maturity (years)". */
export const TENOR_UNIT_WORDS = {
  days: 'd, day, days, tag, tage, jour, jours, día, días, giorno, giorni, 日, 天, 일',
  weeks:
    'w, wk, wks, week, weeks, woche, wochen, semaine, semaines, semana, semanas, settimana, settimane, 周, 週, 주',
  months:
    'm, mo, mos, mth, mths, month, months, monat, monate, mois, mes, meses, mese, mesi, 个月, 個月, ヶ月, か月, 개월',
  years: 'y, yr, yrs, year, years, jahr, jahre, an, ans, année, années, año, años, anno, anni, 年, 年期, 년',
}

/** Words that show what a header or a title is about, wherever in it they stand. */
export const TOPIC_WORDS = {
  term: `tenor, tenors, term, terms, pillar, pillars, maturity, maturities, mat, expiry, expiries, expiration, exp, end date,
    ttm, tte, tau, year fraction, laufzeit, restlaufzeit, fälligkeit, verfall, maturité, échéance, durée, plazo, prazo,
    vencimiento, vencimento, scadenza, 期限, 期間, 年限, 到期日, 만기`,
  rate: `rate, rates, yield, yields, ytm, zero, zc, par, swap, ois, sofr, sonia, estr, euribor, libor, zins, zinssatz, rendite, taux,
    rendement, tasa, taxa, tasso, rente, 利率, 收益率, 殖利率, 金利, 利回り, 금리`,
  notRate: `return, returns, change, chg, spread, price, prices, points, pips, sma, ema, ma, moving, average, momentum, volume,
    notional, dv, duration, weight, dividend, dividends, cds, vix, high, low`,
  discountFactor: 'df, dfs, discount factor, discount factors, diskontfaktor',
  forward: 'forward, forwards, fwd, fwds, future, futures',
  volatility: `vol, vols, volatility, volatilities, iv, ivol, implied vol, impl vol, sigma, smile, vola, volatilität, volatilité,
    volatilidad, volatilidade, volatilità, 波动率, 波動率, 隐含波动率, 隱含波動率, ボラティリティ, 변동성`,
  strike: 'strike, strikes, exercise price, basispreis, 行权价, 履約價, 権利行使価格, 행사가',
  moneyness: 'moneyness, of spot, k s, relative strike, relative strikes',
  dividend: `dividend, dividends, div, divs, dps, distribution, distributions, dividende, dividenden, dividendes, dividendo, dividendos,
    dividendi, ausschüttung, 股息, 股利, 現金股利, 现金股利, 分红, 配当, 配当金, 배당, 배당금`,
  amount: 'amount, amt, cash, gross, value, payout, per share, betrag, montant, importe, valor, importo',
  exDate: 'ex, ex date, ex div, ex tag, détachement, 除息日, 除息交易日, 権利落ち日, 배당락일',
}
