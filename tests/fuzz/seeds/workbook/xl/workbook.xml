<workbook xmlns:r="r"><sheets><sheet name="Streams" r:id="a"/><sheet name="Old" state="hidden" r:id="a"/></sheets><calcPr fullCalcOnLoad="0"/></workbook>
