global using System;
global using System.Collections.Generic;
global using Amazon.DynamoDBv2.Model;
global using static Check;
global using Item = System.Collections.Generic.Dictionary<string, Amazon.DynamoDBv2.Model.AttributeValue>;
global using Sku = Shop.Catalog.StockUnit;
