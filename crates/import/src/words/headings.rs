//! The known headings. The role of a column is guessed from these and from the column's values.

use crate::options::Role;

/// What a heading says that its column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Is(Role),
    /// "Sales", which may be units or money.
    Sales,
    /// "Name" or "Model", which is taken as the item if there is no better column.
    Label,
    /// "Type", which may be a kind of movement.
    Type,
    /// Where a movement starts or ends.
    Source,
    Destination,
    /// A country or state, which tells rows of a grid apart but is seldom a place that holds stock.
    Region,
    /// A batch or a shelf, by which one location's stock may be listed.
    Lot,
    /// Quantities that came in.
    Inflow,
    /// A date that was promised.
    Due,
    Money,
    Total,
    /// An order, an invoice or a customer.
    Document,
    /// A colour, a weight, a promotion, the weather, a forecast.
    Other,
}

/// Normalized phrases, separated by bars. Within one meaning, the earlier phrase is preferred. If a heading contains
/// phrases of several meanings, the earlier meaning wins: "Item description" is not an item, and "Sales value" is not a
/// quantity. A phrase that starts with `=` matches only a whole heading.
pub const HEADINGS: &[(Meaning, &str)] = &[
    (Meaning::Total, "cumulative|cumul|kumuliert|acumulado|running|ytd"),
    (
        Meaning::Is(Role::HoldingRate),
        "holding rate|carrying rate|holding cost rate|interest rate|lagerzinssatz|lagerkostensatz|\
        taux de possession|tasa de mantenimiento",
    ),
    (
        Meaning::Is(Role::HoldingCost),
        "holding cost|holding costs|carrying cost|storage cost|holding|lagerkosten|lagerhaltungskosten|\
        cout de stockage|cout de possession|coste de almacenamiento|costo di mantenimento|voorraadkosten",
    ),
    (
        Meaning::Is(Role::LostSaleCost),
        "lost sale cost|lost sales cost|cost of a lost sale|cost of lost sale|cost per lost sale|lost sale penalty|\
        lost sales penalty",
    ),
    (
        Meaning::Is(Role::BackorderCost),
        "backorder cost|shortage cost|stockout cost|penalty|fehlmengenkosten|cout de rupture|coste de rotura|\
        costo di rottura|tekortkosten",
    ),
    (
        Meaning::Is(Role::ServiceTarget),
        "service target|service level|target service|=service|servicegrad|lieferbereitschaft|taux de service|\
        nivel de servicio|livello di servizio|servicegraad|nivel de servico",
    ),
    (
        Meaning::Is(Role::DeliveryTime),
        "delivery time|lead time|leadtime|delivery days|lead days|=lt|lieferzeit|planlieferzeit|\
        wiederbeschaffungszeit|delai|plazo|tempo di consegna|levertijd|prazo|czas dostawy|ledtid|срок поставки|\
        リードタイム|交货期|리드타임",
    ),
    (
        Meaning::Is(Role::OrderCost),
        "ordering cost|ordering costs|cost per order|cost of an order|fixed order cost|=order cost|=order costs|\
        setup cost|set up cost|order fee|bestellkosten|bestellfixe kosten|rustkosten|cout de commande|\
        cout de passation|coste de pedido|costo de pedido|costo di ordinazione|bestelkosten",
    ),
    (
        Meaning::Is(Role::MinimumOrder),
        "moq|minimum order|min order|minimum lot size|min lot size|mindestbestellmenge|mindestlosgrosse|\
        minimum de commande|pedido minimo|ordine minimo",
    ),
    (
        Meaning::Is(Role::PackSize),
        "pack size|order multiple|case pack|case size|pack qty|pack quantity|case qty|units per case|units per pack|\
        qty multiple|=multiple|rounding value|=pack|verpackungseinheit|=vpe|rundungswert|colisage|multiplo",
    ),
    (
        Meaning::Is(Role::ReorderPoint),
        "reorder point|reorder level|order point|rop|min stock|minimum stock|stock min|stock minimum|min level|\
        min qty|min quantity|minimum quantity|=min|=minimum|meldebestand|mindestbestand|point de commande|\
        punto de pedido|stock minimo|scorta minima|bestelpunt",
    ),
    (
        Meaning::Is(Role::CurrentLevel),
        "current level|base stock|order up to|max stock|maximum stock|stock max|stock maximum|target stock|par level|\
        max level|max qty|max quantity|maximum quantity|=max|=maximum|sollbestand|hochstbestand|niveau actuel|\
        stock maximo|scorta massima",
    ),
    (
        Meaning::Money,
        "value|revenue|turnover|amount|amt|=gross|=net|profit|margin|tax|taxes|vat|discount|cogs|dollars|freight|\
        shipping|total order cost|total cost|total price|extended|umsatz|wert|betrag|montant|\
        importe|importo|montante|valor|omzet|bedrag|wartosc|belopp|tutar|сумма|выручка|金額|金额|销售额|금액",
    ),
    (
        Meaning::Is(Role::OnOrder),
        "on order|in transit|open po|open pos|open order|open orders|open purchase|on po|po qty|po quantity|incoming|\
        inbound|on the way|=pipeline|=transit|bestellbestand|offene bestellungen|unterwegs|en commande|en transit|\
        en transito|in ordine|in bestelling|в пути|発注残|在途",
    ),
    (
        Meaning::Total,
        "total|totals|subtotal|sum|average|avg|mean|median|min|max|sd|stdev|std dev|summe|gesamt|moyenne|totale|\
        totaal|итого|всего|合計|合计|总计|합계",
    ),
    (
        Meaning::Due,
        "due|scheduled|planned|promised|expected|estimated|confirmed delivery|requested|required|eta|fallig|\
        soll lieferdatum|echeance|prevue|prevista",
    ),
    (
        Meaning::Is(Role::Movement),
        "movement type|movement|mvt|mvt type|move type|bwart|bewegungsart|=bwa|buchungsart|=direction|=in out|\
        type de mouvement|mouvement|movimiento|movimento|causale|mutatiesoort|вид движения|入出庫区分|debit credit|=d c|=shkzg|=soll haben",
    ),
    (
        Meaning::Type,
        "transaction type|trans type|tran type|txn type|transaction code|trans code|txn code|\
        entry type|operation type|document type|doc type|=transaction|\
        =operation|=type|=tipo|=typ|=kind|=action|=activity|=reason|=measure|=key figure|\
        =metric|belegart|=vorgang|=операция|=区分|=类型|=구분",
    ),
    (Meaning::Source, "source location|from location|=from|=source|=location id from|=von|=origen|=desde"),
    (Meaning::Destination, "destination location|to location|location dest|=to|=destination|=nach|=destino"),
    (
        Meaning::Is(Role::Group),
        "product group|item group|material group|product category|category|group|family|product line|product type|\
        department|class|warengruppe|kategorie|=matkl|famille|categorie|categoria|familia|grupo|gruppo|groep|\
        категория|группа|分類|类别|분류",
    ),
    (
        Meaning::Other,
        "forecast|fcst|budget|=plan|prediction|safety stock|start inventory|opening|beginning|missed sales|\
        lost sales|returns|returned|refunded|cancelled|reserved|allocated|committed|backordered|\
        reorder quantity|reorder qty|eoq|\
        hour|time of day|weekday|weekday name|day of week|=dow|weekend|wochentag|holiday|promo|promotion|onpromotion|\
        flag|=open|event|season|temperature|=temp|rain|rainfall|weather|humidity|fuel|oil price|cpi|unemployment|\
        visitors|footfall|traffic|=customers|=transactions|competitor|compare at|weight|gewicht|poids|peso|=size|\
        =length|=width|=height|colour|color|farbe|brand|=unit|uom|unit of measure|=meins|einheit|currency|rating|age|\
        temperatur|temperatura|feiertag|festivo|ferie|aktion|promocion|wetter|meteo|besucher|\
        gender|payment|channel|segment|=note|=notes|comment|comments|memo|expiry|birth|=user",
    ),
    (
        Meaning::Is(Role::Description),
        "description|item name|product name|lineitem name|product title|material description|=desc|=text|=texto|\
        bezeichnung|artikelbezeichnung|artikelbez|artikelname|\
        materialkurztext|=maktx|beschreibung|designation|libelle|\
        descripcion|descrizione|omschrijving|descricao|opis|наименование|商品名|品名|产品名称|商品名称|상품명|품명",
    ),
    (
        Meaning::Is(Role::UnitPrice),
        "unit cost|unit price|price|cost|einkaufspreis|stuckpreis|einzelpreis|preis|prix|precio|prezzo|prijs|preco|\
        cena|pris|fiyat|цена|単価|单价|단가|preiseinheit|=peinh",
    ),
    (
        Meaning::Is(Role::OrderDate),
        "order date|po date|date ordered|ordered on|po sent|order placed|purchase date|bestelldatum|auftragsdatum|\
        bestellt am|date de commande|date commande|fecha de pedido|fecha pedido|data ordine|besteldatum|orderdatum|\
        data do pedido|data zamowienia|=ordered|дата заказа|発注日|订单日期|발주일",
    ),
    (
        Meaning::Is(Role::OnHand),
        "on hand|onhand|in stock|current stock|stock level|end inventory|ending inventory|closing stock|stock qty|\
        stock quantity|stock after|ending balance|closing balance|warehouse stock|store stock|inventory|=soh|=qoh|\
        unrestricted|=available|available stock|stock available|free stock|qty available|quantity available|\
        available qty|available quantity|=balance|=saldo|lagerbestand|bestand|en stock|existencias|\
        giacenza|voorraad|estoque|=stock|остаток|在庫|库存|재고",
    ),
    (
        Meaning::Inflow,
        "=qty in|=quantity in|=in qty|=qty received|=received qty|=receipt qty|\
        =in|=receipts|=inward|=purchases|=zugang|=entrees|=entradas|приход|入庫|入库|입고",
    ),
    (
        Meaning::Is(Role::Quantity),
        "demand|qty out|quantity out|out qty|qty issued|issue qty|\
        quantity sold|qty sold|quantity|qty|units sold|sold|units|usage|consumption|\
        issued|dispensed|distributed|=issues|=out|=outward|pieces|pcs|=actual|=actuals|=y|=count|=volume|menge|absatz|bedarf|verbrauch|\
        =abgang|anzahl|stuck|quantite|qte|demande|=sorties|consommation|cantidad|cant|demanda|unidades|=salidas|\
        consumo|quantita|qta|aantal|hoeveelheid|quantidade|qtd|qtde|ilosc|antal|miktar|adet|количество|кол во|расход|\
        数量|個数|销量|販売数|出庫|出库|수량|판매량|출고",
    ),
    (
        Meaning::Is(Role::ReceiptDate),
        "receipt date|date received|received|receipt|delivered|delivery date|=gr date|=effective date|\
        arrival|arrived|wareneingang|\
        eingangsdatum|lieferdatum|reception|date de livraison|recepcion|fecha de entrega|data consegna|ricevimento|\
        ontvangstdatum|leverdatum|data de entrega|data dostawy|дата поставки|入荷日|到货日期",
    ),
    (
        Meaning::Is(Role::Outcome),
        "outcome|on time|status|result|geliefert|livre|statut|entregado|estado|consegnato|geleverd",
    ),
    (
        Meaning::Is(Role::Date),
        "date|datum|fecha|data|=ds|posting date|buchungsdatum|=budat|invoice date|sale date|sales date|\
        transaction date|created at|timestamp|datetime|belegdatum|rechnungsdatum|tarih|дата|日付|日期|날짜|일자|period|\
        periode|periodo|day|tag|jour|dia|giorno|dag|week|wk|woche|kw|semaine|semana|settimana|vecka|tydzien|month|\
        monat|mois|mes|mese|maand|miesiac|manad|месяц|年月|=月|quarter|week number|week no|week of year|month number|\
        month no|day of month|day of year|=time",
    ),
    (Meaning::Is(Role::Year), "year|=yr|jahr|annee|ano|anno|jaar|rok|год|=年"),
    (
        Meaning::Is(Role::Supplier),
        "supplier|vendor|supplier name|vendor name|lieferant|fournisseur|proveedor|fornitore|leverancier|fornecedor|\
        dostawca|leverantor|поставщик|仕入先|供应商",
    ),
    (
        Meaning::Is(Role::Location),
        "store|warehouse|location|plant|site|branch|shop|outlet|depot|=dc|distribution center|distribution centre|\
        facility|=whse|=wh|=loc|storage location|werk|=werks|filiale|standort|=lager|lagerort|magasin|entrepot|tienda|\
        almacen|sucursal|bodega|negozio|magazzino|winkel|magazijn|loja|filial|=centro|armazem|magazyn|sklep|склад|\
        магазин|店舗|倉庫|门店|仓库|매장|창고",
    ),
    (Meaning::Lot, "batch|=lot|lot number|bin|shelf|serial|=charge"),
    (Meaning::Region, "city|state|province|region|country|market|territory|area|=land|pays|pais"),
    (
        Meaning::Document,
        "order id|order no|order number|ordernumber|=order|sales order|order line|invoice|document|=doc|=num|=po|\
        transaction id|ticket|=line|line no|line number|=row|row id|=index|customer|client|buyer|salesperson|\
        sales rep|employee|email|phone|address|zip|postal|auftrag|beleg|rechnung|kunde|pedido|factura|cliente|facture",
    ),
    (Meaning::Sales, "sales|=sale|ventes|ventas|vendite|vendas|продажи|売上"),
    (
        Meaning::Is(Role::Item),
        "sku|stock code|item code|item number|item no|item id|part number|part no|product code|product id|unique id|\
        material number|=matnr|artikelnummer|artikelnr|art nr|materialnummer|артикул|品番|商品コード|item|part|article|\
        artikel|material|product|=product service|=row labels|produkt|produit|articulo|producto|articolo|prodotto|\
        artigo|produto|towar|urun|товар|номенклатура|商品|製品|产品|物料|품목|상품",
    ),
    (
        Meaning::Label,
        "=model|=variant|=series|=upc|=ean|=gtin|=asin|=isbn|=barcode|reference|referencia|=codigo|=codice|=code|=ref|\
        =name|=nome|=nom|=title|=id",
    ),
];

/// Words that do not change the meaning of a heading.
pub const STOP_WORDS: &str = "the of in per de du di do um no nr num nbr number id code key name line lineitem item \
    product variant unit units each net list std standard base current daily weekly monthly day days week weeks \
    month months year qty quantity sale sales sell selling purchase retail buy order ordered usd eur gbp chf kg pcs \
    w ek vk unitario unitaire";
