@import colophon.desk.view.DeskFrame
@param DeskFrame desk
@param String back
<input type="hidden" name="form" value="${desk.formToken()}">
<input type="hidden" name="back" value="${back}">
