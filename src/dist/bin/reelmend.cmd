@echo off
rem Runs Reelmend from the folder above this one. JAVA_HOME picks the Java; REELMEND_JAVA_OPTS adds JVM flags.
setlocal DisableDelayedExpansion
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
rem The JVM refuses two collectors, and a first heap larger than the limit. The user's choices cancel those in jvm.options.
set "given=%JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %REELMEND_JAVA_OPTS% %_JAVA_OPTIONS% "
set "cancelled="
if not "%given:-Xmx=%"=="%given%" set "cancelled=-Xms0"
if not "%given:GC =%"=="%given%" set "cancelled=%cancelled% -XX:-UseSerialGC -XX:MinHeapFreeRatio=40"
"%java%" "@%~dp0..\lib\jvm.options" "@%~dp0..\lib\compiler.options" %cancelled% "-Dreelmend.launcher=%~f0" %REELMEND_JAVA_OPTS% -jar "%~dp0..\lib\reelmend.jar" %*
exit /b %ERRORLEVEL%
