@echo off
rem Runs Reelmend from the folder above this one. JAVA_HOME picks the Java; REELMEND_JAVA_OPTS adds JVM flags.
setlocal DisableDelayedExpansion
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
"%java%" "@%~dp0..\lib\jvm.options" "-Dreelmend.launcher=%~f0" %REELMEND_JAVA_OPTS% -jar "%~dp0..\lib\reelmend.jar" %*
exit /b %ERRORLEVEL%
